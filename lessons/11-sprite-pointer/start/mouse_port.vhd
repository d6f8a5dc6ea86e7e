-- The mouse's half of your lesson 7: from the PS/2 pins to movement. The top
-- levels of lessons 11 and 12 need it. The signals have the same names as in
-- board.vhd, so you can copy your own code.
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
  constant enable_reporting_c : std_logic_vector(7 downto 0) := x"F4";
  constant patience_c         : positive := clk_hz_g / 1000 * 25; -- FA may take 20 ms

  type state_t is (asking, sending, waiting, listening);

  -- An alias is a second name for the same signal.
  alias clk : std_logic is clk_i;
  alias rst : std_logic is rst_i;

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
begin
  -- TODO: replace the next six lines with the part of your board.vhd between
  -- "The mouse" and "The picture". In it, change PS2_CLK to ps2_clk_io, and
  -- PS2_DAT to ps2_data_io.
  ps2_clk_io  <= 'Z';
  ps2_data_io <= 'Z';
  move        <= '0';
  dx          <= (others => '0');
  dy          <= (others => '0');
  buttons     <= "000";

  move_o    <= move;
  dx_o      <= dx;
  dy_o      <= dy;
  buttons_o <= buttons;
end architecture;
