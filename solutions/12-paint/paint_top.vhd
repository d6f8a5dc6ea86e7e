-- `paint` on the DE2-115. The left button draws, the right one clears, and six
-- switches mix the ink. Ready-made.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity paint_top is
  port (
    CLOCK_50         : in    std_logic;
    KEY              : in    std_logic_vector(0 downto 0); -- 0: reset
    SW               : in    std_logic_vector(5 downto 0); -- red, green, blue
    PS2_CLK, PS2_DAT : inout std_logic;
    VGA_CLK, VGA_BLANK_N, VGA_SYNC_N, VGA_HS, VGA_VS : out std_logic;
    VGA_R, VGA_G, VGA_B : out std_logic_vector(7 downto 0));
end entity;

architecture rtl of paint_top is
  signal clk, locked, pressed, rst, move    : std_logic;
  signal dx, dy                             : signed(8 downto 0);
  signal buttons                            : std_logic_vector(2 downto 0);
  signal x, y, pen_x, pen_y                 : unsigned(11 downto 0);
  signal hsync, vsync, visible              : std_logic;
  signal late_hsync, late_vsync, late_visible : std_logic;
  signal colour                             : std_logic_vector(5 downto 0);
  signal switches, ink                      : std_logic_vector(5 downto 0) := "000000";
  signal late_x                             : unsigned(11 downto 0) := (others => '0');

  function spread(bits : std_logic_vector(1 downto 0)) return std_logic_vector is
  begin
    return bits & bits & bits & bits; -- so that "11" is full brightness
  end function;
begin
  pixel_clock : entity work.pll
    port map (clk_i => CLOCK_50, rst_i => '0', clk_o => clk, locked_o => locked);

  pressed <= not KEY(0);
  reset : entity work.reset_sync
    port map (clk_i => clk, locked_i => locked, button_i => pressed, rst_o => rst);

  mouse : entity work.mouse_port
    port map (
      clk_i => clk, rst_i => rst, ps2_clk_io => PS2_CLK, ps2_data_io => PS2_DAT,
      move_o => move, dx_o => dx, dy_o => dy, buttons_o => buttons);

  raster : entity work.sync
    port map (
      clk_i => clk, rst_i => rst, enable_i => '1',
      hsync_o => hsync, vsync_o => vsync, visible_o => visible, x_o => x, y_o => y);

  pen : entity work.clamp
    generic map (size_g => 1)
    port map (
      clk_i => clk, rst_i => rst, move_i => move, dx_i => dx, dy_i => dy, buttons_i => "000",
      x_i => x"000", y_i => x"000", visible_i => '0', cursor_x_o => pen_x, cursor_y_o => pen_y,
      red_o => open, green_o => open, blue_o => open);

  canvas : entity work.paint
    port map (
      clk_i => clk, rst_i => rst, clear_i => buttons(1), busy_o => open,
      draw_i => buttons(0), pen_x_i => pen_x, pen_y_i => pen_y, ink_i => ink,
      x_i => x, y_i => y, visible_i => visible, hsync_i => hsync, vsync_i => vsync,
      visible_o => late_visible, hsync_o => late_hsync, vsync_o => late_vsync,
      red_o => colour(5 downto 4), green_o => colour(3 downto 2), blue_o => colour(1 downto 0));

  -- The pen is a cross in the opposite of what lies under it. It is not in the memory.
  video_pins : process (clk)
    variable across, down : unsigned(11 downto 0);
    variable shown        : std_logic_vector(5 downto 0);
  begin
    if rising_edge(clk) then
      switches <= SW;
      ink      <= switches;

      late_x <= late_x + 1;
      if late_visible = '0' then
        late_x <= (others => '0');
      end if;
      across := late_x - pen_x + 8;
      down   := y - pen_y + 8;
      shown  := colour;
      if late_visible = '1' and across <= 16 and down <= 16 and (across = 8 xor down = 8) then
        shown := not colour;
      end if;

      VGA_HS      <= late_hsync;
      VGA_VS      <= late_vsync;
      VGA_BLANK_N <= late_visible;
      VGA_R       <= spread(shown(5 downto 4));
      VGA_G       <= spread(shown(3 downto 2));
      VGA_B       <= spread(shown(1 downto 0));
    end if;
  end process;

  VGA_CLK    <= not clk;
  VGA_SYNC_N <= '0';
end architecture;
