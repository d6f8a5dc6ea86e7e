-- One register with two clocks.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity t is
  port (clk, strobe : in std_logic;
        a, b : in unsigned(3 downto 0);
        q1, q2 : out unsigned(3 downto 0));
end;

architecture rtl of t is
  signal r : unsigned(3 downto 0) := x"9";
begin
  process (clk, strobe) begin
    if rising_edge(clk) then
      q1 <= a;
      r <= r + a;
    elsif rising_edge(strobe) then
      q1 <= b;
      r <= r - b;
    end if;
  end process;
  q2 <= r;
end;
