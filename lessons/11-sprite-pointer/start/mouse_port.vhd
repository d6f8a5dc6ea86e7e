-- The mouse's half of lesson 7: from the PS/2 pins to movement. Ready-made.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity mouse_port is
  generic (
    clk_hz_g : positive := 40_000_000);
  port (
    clk_i       : in    std_logic;
    rst_i       : in    std_logic;
    ps2_clk_io  : inout std_logic;
    ps2_data_io : inout std_logic;
    move_o      : out   std_logic;
    dx_o, dy_o  : out   signed(8 downto 0);
    buttons_o   : out   std_logic_vector(2 downto 0));
end entity;

architecture rtl of mouse_port is
  constant patience_c : positive := clk_hz_g / 1000 * 50; -- for sending, and then for FA

  signal byte                       : std_logic_vector(7 downto 0);
  signal valid, spoiled, ack, hello : std_logic;
  signal start, is_awake            : std_logic := '0';
  signal timer                      : natural range 0 to patience_c := 0;
begin
  socket : entity work.ps2_port
    generic map (clk_hz_g => clk_hz_g)
    port map (
      clk_i => clk_i, rst_i => rst_i, ps2_clk_io => ps2_clk_io, ps2_data_io => ps2_data_io,
      hold_i => '0', start_i => start, command_i => x"F4", done_o => open, failed_o => open,
      byte_o => byte, valid_o => valid, error_o => spoiled);

  decoder : entity work.packet
    generic map (clk_hz_g => clk_hz_g)
    port map (
      clk_i => clk_i, rst_i => rst_i, byte_i => byte, valid_i => valid, error_i => spoiled,
      dx_o => dx_o, dy_o => dy_o, buttons_o => buttons_o,
      valid_o => move_o, ack_o => ack, hello_o => hello);

  -- F4, over and over, until FA comes.
  wake_mouse : process (clk_i)
  begin
    if rising_edge(clk_i) then
      start <= '0';
      if rst_i = '1' or hello = '1' then
        is_awake <= '0';
        timer    <= 0;
      elsif ack = '1' then
        is_awake <= '1';
      elsif is_awake = '0' and timer = 0 then
        start <= '1';
        timer <= patience_c;
      elsif is_awake = '0' then
        timer <= timer - 1;
      end if;
    end if;
  end process;
end architecture;
