-- Asynchronous resets: from a pin, from a register, from the register's own value, and a load.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity t is
  port (clk, rst, rst_set, strobe : in std_logic;
        d : in unsigned(3 downto 0);
        q1, q2, q3, q4, q5 : out unsigned(3 downto 0));
end;

architecture rtl of t is
  signal r1 : unsigned(3 downto 0);
  signal r2, r3 : unsigned(3 downto 0) := x"0";
  signal r4, r5 : unsigned(3 downto 0) := x"2";
  signal late : std_logic := '1';
begin
  process (clk, rst, rst_set) begin
    if rst = '1' then
      r1 <= x"6";
    elsif rst_set = '1' then
      r1 <= x"f";
    elsif rising_edge(clk) then
      r1 <= r1 + d;
      r5 <= r5 + 1;
    end if;
  end process;
  late <= rst when rising_edge(clk);
  r2 <= x"0" when late = '1' else r2 + 1 when rising_edge(clk);
  r3 <= x"0" when r3 = 10 else r3 + 1 when rising_edge(clk);
  r4 <= d when strobe = '1' else r4 - 1 when falling_edge(clk);
  q1 <= r1; q2 <= r2; q3 <= r3; q4 <= r4; q5 <= r5;
end;
