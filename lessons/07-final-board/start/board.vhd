-- Lesson 7: wire your eight parts into the whole lab, on the DE2-115's pins.
-- board.qsf names their files and gives each port its pin. The clock, the reset
-- and the lights are ready-made. ps2_filter is already inside send and receive.
--
-- To check this file:  cursorlab check board
-- When you are stuck:  cursorlab hint board
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity board is
  generic ( -- 800x600 at 60 Hz. Another mode also needs another ratio in pll.vhd.
    clk_hz_g     : positive  := 40_000_000; -- what the PLL makes
    h_visible_g  : positive  := 800;
    h_front_g    : positive  := 40;
    h_sync_g     : positive  := 128;
    h_back_g     : positive  := 88;
    v_visible_g  : positive  := 600;
    v_front_g    : positive  := 1;
    v_sync_g     : positive  := 4;
    v_back_g     : positive  := 23;
    h_polarity_g : std_logic := '1';
    v_polarity_g : std_logic := '1');
  port (
    CLOCK_50    : in    std_logic;
    KEY         : in    std_logic_vector(3 downto 0); -- 0 when pressed; KEY(0) resets
    PS2_CLK     : inout std_logic;
    PS2_DAT     : inout std_logic;
    VGA_CLK     : out   std_logic; -- the DAC takes a pixel at each rising edge
    VGA_BLANK_N : out   std_logic; -- 0: the DAC puts out black
    VGA_SYNC_N  : out   std_logic; -- for sync on green, which VGA does not use
    VGA_HS      : out   std_logic;
    VGA_VS      : out   std_logic;
    VGA_R       : out   std_logic_vector(7 downto 0);
    VGA_G       : out   std_logic_vector(7 downto 0);
    VGA_B       : out   std_logic_vector(7 downto 0);
    LEDG        : out   std_logic_vector(8 downto 0);  -- 0: PLL locked; 1: F4 acknowledged
    LEDR        : out   std_logic_vector(17 downto 0); -- counts the packets
    HEX0        : out   std_logic_vector(6 downto 0);  -- 3 to 0: the cursor's y
    HEX1        : out   std_logic_vector(6 downto 0);
    HEX2        : out   std_logic_vector(6 downto 0);
    HEX3        : out   std_logic_vector(6 downto 0);
    HEX4        : out   std_logic_vector(6 downto 0);  -- 7 to 4: the cursor's x
    HEX5        : out   std_logic_vector(6 downto 0);
    HEX6        : out   std_logic_vector(6 downto 0);
    HEX7        : out   std_logic_vector(6 downto 0));
end entity;

architecture rtl of board is
  constant enable_reporting_c : std_logic_vector(7 downto 0) := x"F4";
  constant patience_c         : positive := clk_hz_g / 1000 * 25; -- FA may take 20 ms

  type state_t is (asking, sending, waiting, listening);

  -- Clock and reset.
  signal clk, locked : std_logic;
  signal key_sync    : std_logic_vector(1 downto 0) := "00";
  signal locked_sync : std_logic_vector(1 downto 0) := "00";
  signal rst         : std_logic := '1';

  -- The mouse.
  signal clk_line, data_line       : std_logic;
  signal clk_pull, data_pull       : std_logic;
  signal start, busy, done, failed : std_logic;
  signal byte                      : std_logic_vector(7 downto 0);
  signal byte_valid, byte_error    : std_logic;
  signal dx, dy                    : signed(8 downto 0);
  signal buttons                   : std_logic_vector(2 downto 0);
  signal move, ack, hello          : std_logic;
  signal state                     : state_t := asking;
  signal timer                     : natural range 0 to patience_c := 0;

  -- The picture.
  signal x, y, cursor_x, cursor_y : unsigned(11 downto 0);
  signal hsync, vsync, visible    : std_logic;
  signal red, green, blue         : std_logic_vector(7 downto 0);

  -- The same one clock later, at the pins. A record is like a struct in C.
  type video_t is record
    colour                : std_logic_vector(23 downto 0); -- red, green, blue
    hsync, vsync, visible : std_logic;
  end record;
  signal pins : video_t := (x"000000", '0', '0', '0');

  -- The lights.
  signal packets   : unsigned(17 downto 0) := (others => '0');
  signal new_frame : std_logic;
begin
  -- Clock and reset ----------------------------------------------------------

  pixel_clock : entity work.pll
    port map (clk_i => CLOCK_50, rst_i => '0', clk_o => clk, locked_o => locked);

  -- The key and the lock are asynchronous, so each passes a synchroniser.
  reset : process (clk)
  begin
    if rising_edge(clk) then
      key_sync    <= key_sync(0) & KEY(0);
      locked_sync <= locked_sync(0) & locked;
      rst         <= not (key_sync(1) and locked_sync(1));
    end if;
  end process;

  -- The mouse ----------------------------------------------------------------

  -- TODO 1: a tristate on PS2_CLK and one on PS2_DAT. Each is enabled by its
  -- ..._pull, has '0' for its data, and reads the pin back into its ..._line.
  -- Here and below, delete the lines that an instance replaces.
  PS2_CLK <= 'Z';
  PS2_DAT <= 'Z';

  -- TODO 2: send, receive (muted while send is busy) and packet, each with
  -- generic map (clk_hz_g => clk_hz_g). Packet's valid_o is `move`, and send's
  -- byte_i is enable_reporting_c.
  move <= '0';

  -- TODO 3: a mouse says nothing until it is told F4. Tell it until it answers
  -- FA, and again whenever it says AA 00: it has just been plugged in.
  wake_mouse : process (clk)
  begin
    if rising_edge(clk) then
      case state is
        when asking    => null; -- set `timer` to 0, and go to sending
        when sending   => null; -- at done go to waiting, at failed to asking
        when waiting   => null; -- at ack go to listening. Else count `timer` up,
                                -- and at patience_c go to asking instead
        when listening => null; -- at hello go to asking
      end case;

      if rst = '1' then -- the last assignment wins
        state <= asking;
      end if;
    end if;
  end process;

  start <= '1' when state = asking else '0';

  -- The picture --------------------------------------------------------------

  -- TODO 4: sync, always enabled, with this entity's timing generics:
  -- generic map (h_visible_g => h_visible_g, ...).
  x <= (others => '0');
  y <= (others => '0');

  -- TODO 5: clamp, with h_visible_g and v_visible_g for its width and height.
  cursor_x <= (others => '0');
  cursor_y <= (others => '0');

  -- TODO 6: in a new process on `clk`, copy the syncs, `visible` and the colours
  -- into the fields of `pins`. Then give the DAC its clock: `not clk`.
  VGA_CLK     <= '0';
  VGA_BLANK_N <= pins.visible;
  VGA_SYNC_N  <= '0';
  VGA_HS      <= pins.hsync;
  VGA_VS      <= pins.vsync;
  VGA_R       <= pins.colour(23 downto 16);
  VGA_G       <= pins.colour(15 downto 8);
  VGA_B       <= pins.colour(7 downto 0);

  -- The lights ---------------------------------------------------------------

  count_packets : process (clk)
  begin
    if rising_edge(clk) then
      if move = '1' then
        packets <= packets + 1;
      end if;
      if rst = '1' then
        packets <= (others => '0');
      end if;
    end if;
  end process;

  LEDG(0)          <= locked_sync(1);
  LEDG(1)          <= '1' when state = listening else '0';
  LEDG(8 downto 2) <= (others => '0');
  LEDR             <= std_logic_vector(packets);

  new_frame <= '1' when x = 0 and y = 0 else '0';

  x_display : entity work.display
    port map (
      clk_i => clk, load_i => new_frame, value_i => cursor_x,
      thousands_o => HEX7, hundreds_o => HEX6, tens_o => HEX5, ones_o => HEX4);

  y_display : entity work.display
    port map (
      clk_i => clk, load_i => new_frame, value_i => cursor_y,
      thousands_o => HEX3, hundreds_o => HEX2, tens_o => HEX1, ones_o => HEX0);
end architecture;
