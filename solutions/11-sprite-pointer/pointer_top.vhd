-- `pointer` on the Digilent Basys 3: 1280x1024 at 108 MHz. Ready-made.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

library unisim;
use unisim.vcomponents.all;

entity pointer_top is
  port (
    CLOCK_100           : in    std_logic;
    BTN                 : in    std_logic_vector(0 downto 0); -- the middle one: reset
    SW                  : in    std_logic_vector(0 downto 0); -- the bar's axis
    PS2_CLK, PS2_DAT    : inout std_logic;
    VGA_CLK             : out   std_logic; -- only for a board with a video DAC
    VGA_HS, VGA_VS      : out   std_logic;
    VGA_R, VGA_G, VGA_B : out   std_logic_vector(3 downto 0);
    LED                 : out   std_logic_vector(15 downto 0));
end entity;

architecture rtl of pointer_top is
  signal feedback, raw_clk, clk, locked, rst : std_logic;
  signal move, hsync, vsync, visible         : std_logic;
  signal dx, dy                              : signed(8 downto 0);
  signal buttons                             : std_logic_vector(2 downto 0);
  signal x, y, pointer_x, pointer_y          : unsigned(11 downto 0);
  signal bar                                 : std_logic_vector(15 downto 0);
  signal axis_sync                           : std_logic_vector(1 downto 0) := "00";
begin
  -- 100 MHz / 5 * 54 is 1080 MHz in the VCO, and a tenth of that comes out.
  pixel_clock : MMCME2_BASE
    generic map (
      CLKIN1_PERIOD => 10.0, DIVCLK_DIVIDE => 5, CLKFBOUT_MULT_F => 54.0, CLKOUT0_DIVIDE_F => 10.0)
    port map (
      CLKIN1 => CLOCK_100, CLKFBIN => feedback, CLKFBOUT => feedback, RST => '0', PWRDWN => '0',
      CLKOUT0 => raw_clk, LOCKED => locked);

  clock_buffer : BUFG
    port map (I => raw_clk, O => clk);

  reset : entity work.reset_sync
    port map (clk_i => clk, locked_i => locked, button_i => BTN(0), rst_o => rst);

  axis_sync <= axis_sync(0) & SW(0) when rising_edge(clk);

  mouse : entity work.mouse_port
    generic map (clk_hz_g => 108_000_000)
    port map (
      clk_i => clk, rst_i => rst, ps2_clk_io => PS2_CLK, ps2_data_io => PS2_DAT,
      move_o => move, dx_o => dx, dy_o => dy, buttons_o => buttons);

  raster : entity work.sync
    generic map (
      h_visible_g => 1280, h_front_g => 48, h_sync_g => 112, h_back_g => 248,
      v_visible_g => 1024, v_front_g => 1, v_sync_g => 3, v_back_g => 38)
    port map (
      clk_i => clk, rst_i => rst, enable_i => '1',
      hsync_o => hsync, vsync_o => vsync, visible_o => visible, x_o => x, y_o => y);

  -- A cursor of one pixel, which is never painted: the tip may go anywhere.
  position : entity work.clamp
    generic map (width_g => 1280, height_g => 1024, size_g => 1)
    port map (
      clk_i => clk, rst_i => rst, move_i => move, dx_i => dx, dy_i => dy, buttons_i => "000",
      x_i => x"000", y_i => x"000", visible_i => '0',
      cursor_x_o => pointer_x, cursor_y_o => pointer_y,
      red_o => open, green_o => open, blue_o => open);

  arrow : entity work.pointer
    port map (
      clk_i => clk, rst_i => rst, move_i => move, dx_i => dx, dy_i => dy, buttons_i => buttons,
      axis_i => axis_sync(1), leds_o => bar, pointer_x_i => pointer_x, pointer_y_i => pointer_y,
      x_i => x, y_i => y, visible_i => visible, hsync_i => hsync, vsync_i => vsync,
      visible_o => open, hsync_o => VGA_HS, vsync_o => VGA_VS,
      red_o => VGA_R, green_o => VGA_G, blue_o => VGA_B);

  from_the_left : for i in bar'range generate
    LED(15 - i) <= bar(i);
  end generate;

  VGA_CLK <= not clk;
end architecture;
