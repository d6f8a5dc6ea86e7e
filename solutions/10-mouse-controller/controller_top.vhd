-- `controller` on the DE2-115, with a state machine in the processor's place. Its
-- handler gives the first three bytes to `packet`, and adds up the wheel. Ready-made.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity controller_top is
  port (
    CLOCK_50         : in    std_logic;
    KEY              : in    std_logic_vector(0 downto 0); -- 0: reset
    PS2_CLK, PS2_DAT : inout std_logic;
    VGA_CLK, VGA_BLANK_N, VGA_SYNC_N, VGA_HS, VGA_VS : out std_logic;
    VGA_R, VGA_G, VGA_B : out std_logic_vector(7 downto 0);
    LEDG             : out   std_logic_vector(2 downto 0);  -- interrupt, wheel, running
    LEDR             : out   std_logic_vector(7 downto 0)); -- where the wheel stands
end entity;

architecture rtl of controller_top is
  signal clk, locked, pressed, rst             : std_logic;
  signal byte, command, data, red, green, blue : std_logic_vector(7 downto 0);
  signal valid, spoiled, start, done, failed   : std_logic;
  signal running, wheel, irq, ready, for_packet, move : std_logic;
  signal dx, dy                                : signed(8 downto 0);
  signal buttons                               : std_logic_vector(2 downto 0);
  signal x, y                                  : unsigned(11 downto 0);
  signal hsync, vsync, visible                 : std_logic;

  signal place : natural range 0 to 4 := 0; -- of the byte that is being read, from 1
  signal fetch : std_logic := '0';
  signal turns : unsigned(7 downto 0) := x"00";
begin
  pixel_clock : entity work.pll
    port map (clk_i => CLOCK_50, rst_i => '0', clk_o => clk, locked_o => locked);

  pressed <= not KEY(0);
  reset : entity work.reset_sync
    port map (clk_i => clk, locked_i => locked, button_i => pressed, rst_o => rst);

  socket : entity work.ps2_port
    port map (
      clk_i => clk, rst_i => rst, ps2_clk_io => PS2_CLK, ps2_data_io => PS2_DAT, hold_i => '0',
      start_i => start, command_i => command, done_o => done, failed_o => failed,
      byte_o => byte, valid_o => valid, error_o => spoiled);

  mouse : entity work.controller
    port map (
      clk_i => clk, rst_i => rst,
      start_o => start, command_o => command, done_i => done, failed_i => failed,
      byte_i => byte, valid_i => valid, error_i => spoiled,
      running_o => running, wheel_o => wheel,
      irq_o => irq, read_i => fetch, ready_o => ready, data_o => data);

  -- It looks at the interrupt once a line.
  processor : process (clk)
  begin
    if rising_edge(clk) then
      fetch <= '0';
      if place = 0 then
        if irq = '1' and x = 0 then
          fetch <= '1';
          place <= 1;
        end if;
      elsif ready = '1' then
        if place = 4 then
          turns <= turns + unsigned(data);
        end if;
        if place = 4 or (place = 3 and wheel = '0') then
          place <= 0;
        else
          fetch <= '1';
          place <= place + 1;
        end if;
      end if;
      if rst = '1' then
        place <= 0;
      end if;
    end if;
  end process;

  for_packet <= ready when place /= 4 else '0';

  decoder : entity work.packet
    port map (
      clk_i => clk, rst_i => rst, byte_i => data, valid_i => for_packet, error_i => '0',
      dx_o => dx, dy_o => dy, buttons_o => buttons, valid_o => move, ack_o => open, hello_o => open);

  raster : entity work.sync
    port map (
      clk_i => clk, rst_i => rst, enable_i => '1',
      hsync_o => hsync, vsync_o => vsync, visible_o => visible, x_o => x, y_o => y);

  cursor : entity work.clamp
    port map (
      clk_i => clk, rst_i => rst, move_i => move, dx_i => dx, dy_i => dy, buttons_i => buttons,
      x_i => x, y_i => y, visible_i => visible, cursor_x_o => open, cursor_y_o => open,
      red_o => red, green_o => green, blue_o => blue);

  video_pins : process (clk)
  begin
    if rising_edge(clk) then
      VGA_HS      <= hsync;
      VGA_VS      <= vsync;
      VGA_BLANK_N <= visible;
      VGA_R       <= red;
      VGA_G       <= green;
      VGA_B       <= blue;
    end if;
  end process;

  VGA_CLK    <= not clk;
  VGA_SYNC_N <= '0';
  LEDG       <= irq & wheel & running;
  LEDR       <= std_logic_vector(turns);
end architecture;
