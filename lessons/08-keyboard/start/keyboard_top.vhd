-- `keyboard` on the DE2-115. The screen shows the last four events as bytes,
-- green for a key that goes down and red for one that goes up. Ready-made.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity keyboard_top is
  port (
    CLOCK_50     : in    std_logic;
    KEY          : in    std_logic_vector(0 downto 0); -- 0: reset
    SW           : in    std_logic_vector(0 downto 0); -- 1: the reader looks twice a second
    KEYBOARD_CLK : inout std_logic;
    KEYBOARD_DAT : inout std_logic;
    VGA_CLK, VGA_BLANK_N, VGA_SYNC_N, VGA_HS, VGA_VS : out std_logic;
    VGA_R, VGA_G, VGA_B : out std_logic_vector(7 downto 0);
    LEDG         : out   std_logic_vector(0 downto 0));  -- an event waits
end entity;

architecture rtl of keyboard_top is
  subtype byte_t is std_logic_vector(7 downto 0);
  subtype event_t is std_logic_vector(10 downto 0); -- present, extended, released, code
  type log_t is array (0 to 3) of event_t;

  -- Five rows of three dots for each hex digit, as octal digits from the top.
  type font_t is array (0 to 15) of std_logic_vector(0 to 14);
  constant font_c : font_t := (
    o"75557", o"26227", o"71747", o"71717", o"55711", o"74717", o"74757", o"71111",
    o"75757", o"75717", o"25755", o"65656", o"34443", o"65556", o"74747", o"74744");

  constant slow_frames_c : positive := 30;

  signal clk, locked, pressed, rst          : std_logic;
  signal byte, command, code                : byte_t;
  signal valid, spoiled, start, hold        : std_logic;
  signal ready, extended, released, visible : std_logic;
  signal hsync, vsync                       : std_logic;
  signal x, y                               : unsigned(11 downto 0);

  signal slow_sync : std_logic_vector(1 downto 0) := "00";
  signal frames    : natural range 0 to slow_frames_c := 0;
  signal ack       : std_logic := '0';
  signal log       : log_t := (others => (others => '0'));
  signal leds      : std_logic_vector(2 downto 0) := "000";
begin
  pixel_clock : entity work.pll
    port map (clk_i => CLOCK_50, rst_i => '0', clk_o => clk, locked_o => locked);

  pressed <= not KEY(0);
  reset : entity work.reset_sync
    port map (clk_i => clk, locked_i => locked, button_i => pressed, rst_o => rst);

  socket : entity work.ps2_port
    port map (
      clk_i => clk, rst_i => rst, ps2_clk_io => KEYBOARD_CLK, ps2_data_io => KEYBOARD_DAT,
      hold_i => hold, start_i => start, command_i => command, done_o => open, failed_o => open,
      byte_o => byte, valid_o => valid, error_o => spoiled);

  keys : entity work.keyboard
    port map (
      clk_i => clk, rst_i => rst, byte_i => byte, valid_i => valid, error_i => spoiled,
      ready_o => ready, code_o => code, extended_o => extended, released_o => released,
      ack_i => ack, hold_o => hold, leds_i => leds, start_o => start, command_o => command);

  -- It looks once a line, or with SW(0) after every 30 frames.
  reader : process (clk)
    variable event : event_t;
  begin
    if rising_edge(clk) then
      slow_sync <= slow_sync(0) & SW(0);
      ack       <= '0';
      event     := '1' & extended & released & code;
      if x = 0 and y = 0 and frames /= slow_frames_c then
        frames <= frames + 1;
      end if;

      if ready = '1' and x = 0 and (slow_sync(1) = '0' or frames = slow_frames_c) then
        ack    <= '1';
        frames <= 0;
        log    <= log(1 to 3) & event;
        if event /= log(3) and extended = '0' and released = '0' then -- no repeat
          case code is
            when x"58"  => leds(2) <= not leds(2);
            when x"77"  => leds(1) <= not leds(1);
            when x"7E"  => leds(0) <= not leds(0);
            when others => null;
          end case;
        end if;
      end if;
    end if;
  end process;

  raster : entity work.sync
    port map (
      clk_i => clk, rst_i => rst, enable_i => '1',
      hsync_o => hsync, vsync_o => vsync, visible_o => visible, x_o => x, y_o => y);

  -- A dot is 16 pixels a side, and a character's cell 4 by 8 dots.
  draw : process (clk)
    variable event    : event_t;
    variable digit    : std_logic_vector(3 downto 0);
    variable glyph    : std_logic_vector(0 to 14);
    variable is_shown : std_logic;
    variable dot      : natural range 0 to 14;
    variable colour   : std_logic_vector(23 downto 0);
  begin
    if rising_edge(clk) then
      event    := log(to_integer(y(8 downto 7)));
      digit    := x"0";
      is_shown := '0';
      case to_integer(x(9 downto 6)) is
        when 2 => digit := x"E"; is_shown := event(9);
        when 3 => is_shown := event(9);
        when 5 => digit := x"F"; is_shown := event(8);
        when 6 => is_shown := event(8);
        when 8 => digit := event(7 downto 4); is_shown := event(10);
        when 9 => digit := event(3 downto 0); is_shown := event(10);
        when others => null;
      end case;

      colour := x"102040";
      if is_shown = '1' and y < 512 and y(6 downto 4) >= 3 and x(5 downto 4) < 3 then
        dot := 3 * (to_integer(y(6 downto 4)) - 3) + to_integer(x(5 downto 4));
        glyph := font_c(to_integer(unsigned(digit)));
        if glyph(dot) = '1' then
          colour := x"60FF60";
          if event(8) = '1' then
            colour := x"FF6060";
          end if;
        end if;
      end if;
      if visible = '0' then
        colour := x"000000";
      end if;

      VGA_R       <= colour(23 downto 16);
      VGA_G       <= colour(15 downto 8);
      VGA_B       <= colour(7 downto 0);
      VGA_BLANK_N <= visible;
      VGA_HS      <= hsync;
      VGA_VS      <= vsync;
    end if;
  end process;

  VGA_CLK    <= not clk;
  VGA_SYNC_N <= '0';
  LEDG(0)    <= ready;
end architecture;
