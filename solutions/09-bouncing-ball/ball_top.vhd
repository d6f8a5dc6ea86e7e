-- `ball` on the Olimex iCE40HX1K-EVB with the iCE40-IO: 640x480 from 100 MHz,
-- with no PLL. Ready-made.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity ball_top is
  port (
    CLOCK_100           : in  std_logic;
    KEY                 : in  std_logic_vector(1 downto 0); -- 0 when pressed; KEY(0) resets
    KEYBOARD_CLK        : in  std_logic; -- it only listens
    KEYBOARD_DAT        : in  std_logic;
    VGA_HS, VGA_VS      : out std_logic;
    VGA_R, VGA_G, VGA_B : out std_logic_vector(2 downto 0));
end entity;

architecture rtl of ball_top is
  constant clk_hz_c : positive := 100_000_000;

  signal pressed, rst              : std_logic;
  signal byte, code                : std_logic_vector(7 downto 0);
  signal valid, spoiled            : std_logic;
  signal ready, extended, released : std_logic;
  signal x, y                      : unsigned(11 downto 0);
  signal hsync, vsync, visible     : std_logic;
  signal red, green, blue          : std_logic;

  signal held            : std_logic_vector(3 downto 0) := "0000"; -- left, right, up, down
  signal phase           : unsigned(1 downto 0) := "00";
  signal enable, step    : std_logic := '0';
  signal ack, was_sync   : std_logic := '0';
  signal syncs           : std_logic_vector(1 downto 0) := "11";
  signal colour          : std_logic_vector(2 downto 0) := "000";
begin
  pressed <= not KEY(0);
  reset : entity work.reset_sync
    port map (clk_i => CLOCK_100, locked_i => '1', button_i => pressed, rst_o => rst);

  receiver : entity work.receive
    generic map (clk_hz_g => clk_hz_c)
    port map (
      clk_i => CLOCK_100, rst_i => rst, mute_i => '0',
      ps2_clk_i => KEYBOARD_CLK, ps2_data_i => KEYBOARD_DAT,
      byte_o => byte, valid_o => valid, error_o => spoiled);

  keys : entity work.keyboard
    generic map (clk_hz_g => clk_hz_c)
    port map (
      clk_i => CLOCK_100, rst_i => rst, byte_i => byte, valid_i => valid, error_i => spoiled,
      ready_o => ready, code_o => code, extended_o => extended, released_o => released,
      ack_i => ack, hold_o => open, leds_i => "000", start_o => open, command_o => open);

  arrows : process (CLOCK_100)
  begin
    if rising_edge(CLOCK_100) then
      ack <= ready and not ack;
      if ack = '1' and extended = '1' then
        case code is
          when x"6B"  => held(3) <= not released;
          when x"74"  => held(2) <= not released;
          when x"75"  => held(1) <= not released;
          when x"72"  => held(0) <= not released;
          when others => null;
        end case;
      end if;
    end if;
  end process;

  raster : entity work.sync
    generic map (
      h_visible_g => 640, h_front_g => 16, h_sync_g => 96, h_back_g => 48,
      v_visible_g => 480, v_front_g => 10, v_sync_g => 2, v_back_g => 33,
      h_polarity_g => '0', v_polarity_g => '0')
    port map (
      clk_i => CLOCK_100, rst_i => rst, enable_i => enable,
      hsync_o => hsync, vsync_o => vsync, visible_o => visible, x_o => x, y_o => y);

  game : entity work.ball
    port map (
      clk_i => CLOCK_100, rst_i => rst, step_i => step,
      left_i => held(3), right_i => held(2), up_i => held(1), down_i => held(0),
      x_i => x, y_i => y, visible_i => visible,
      ball_x_o => open, ball_y_o => open, red_o => red, green_o => green, blue_o => blue);

  -- One clock in four is a pixel's last, at which the pins take it.
  pixels : process (CLOCK_100)
  begin
    if rising_edge(CLOCK_100) then
      phase  <= phase + 1;
      enable <= phase(1) and phase(0);
      if enable = '1' then
        syncs  <= hsync & vsync;
        colour <= red & green & blue;
      end if;

      was_sync <= not syncs(0);
      step     <= not syncs(0) and not was_sync; -- as the vertical pulse starts
    end if;
  end process;

  VGA_HS <= syncs(1);
  VGA_VS <= syncs(0);
  VGA_R  <= (others => colour(2));
  VGA_G  <= (others => colour(1));
  VGA_B  <= (others => colour(0));
end architecture;
