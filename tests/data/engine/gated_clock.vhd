-- A clock that logic reads: gated, chosen, and as data.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity t is
  port (clk, clk2, strobe : in std_logic;
        seen : out std_logic;
        q1, q2, q3 : out unsigned(7 downto 0));
end;

architecture rtl of t is
  signal r1, r2, r3 : unsigned(7 downto 0) := x"01";
  signal gated, chosen : std_logic := '0';
begin
  gated <= clk and strobe;
  chosen <= clk when strobe = '1' else clk2;
  r1 <= r1 + 1 when rising_edge(gated);
  r2 <= r2 + 3 when rising_edge(chosen);
  r3 <= r3(6 downto 0) & clk2 when rising_edge(clk);
  seen <= clk xor clk2;
  q1 <= r1; q2 <= r2; q3 <= r3;
end;
