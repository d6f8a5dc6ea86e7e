-- A PS/2 socket as bytes: two tristates, send and receive. Ready-made.
library ieee;
use ieee.std_logic_1164.all;

entity ps2_port is
  generic (
    clk_hz_g : positive := 40_000_000);
  port (
    clk_i       : in    std_logic;
    rst_i       : in    std_logic;
    ps2_clk_io  : inout std_logic;
    ps2_data_io : inout std_logic;
    hold_i      : in    std_logic; -- 1: pull the clock low, so that the device waits
    start_i     : in    std_logic;
    command_i   : in    std_logic_vector(7 downto 0);
    done_o      : out   std_logic;
    failed_o    : out   std_logic;
    byte_o      : out   std_logic_vector(7 downto 0);
    valid_o     : out   std_logic;
    error_o     : out   std_logic);
end entity;

architecture rtl of ps2_port is
  signal clk_line, data_line, clk_pull, data_pull, clk_low, busy : std_logic;
begin
  clk_low <= clk_pull or hold_i;

  clk_buffer : entity work.tristate
    port map (enable_i => clk_low, data_i => '0', data_o => clk_line, pin_io => ps2_clk_io);

  data_buffer : entity work.tristate
    port map (enable_i => data_pull, data_i => '0', data_o => data_line, pin_io => ps2_data_io);

  sender : entity work.send
    generic map (clk_hz_g => clk_hz_g)
    port map (
      clk_i => clk_i, rst_i => rst_i, start_i => start_i, byte_i => command_i,
      ps2_clk_i => clk_line, ps2_data_i => data_line,
      clk_pull_o => clk_pull, data_pull_o => data_pull,
      busy_o => busy, done_o => done_o, failed_o => failed_o);

  receiver : entity work.receive
    generic map (clk_hz_g => clk_hz_g)
    port map (
      clk_i => clk_i, rst_i => rst_i, mute_i => busy,
      ps2_clk_i => clk_line, ps2_data_i => data_line,
      byte_o => byte_o, valid_o => valid_o, error_o => error_o);
end architecture;
