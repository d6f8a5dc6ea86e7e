-- Two clocks, both edges, and clocks made by a register, by a gate and by a pin.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity t is
  port (clk, clk2, strobe, a : in std_logic;
        d : in unsigned(7 downto 0);
        q1, q2, q3, q4, q5, q6 : out unsigned(7 downto 0));
end;

architecture rtl of t is
  signal r1, r2, r3, r4, r5, r6 : unsigned(7 downto 0) := x"5a";
  signal half, quarter : std_logic := '0';
begin
  process (clk) begin
    if rising_edge(clk) then
      r1 <= r2 + d;
      half <= not half;
    end if;
  end process;
  r2 <= r1 xor r3 when rising_edge(clk2);
  r3 <= r3 + r1 + r2 when falling_edge(clk);
  process (half) begin
    if rising_edge(half) then
      quarter <= not quarter;
      r4 <= r4 + r1;
    end if;
  end process;
  r5 <= r4 - r5 when falling_edge(quarter) and a = '1';
  r6 <= r6 + r5 + d when falling_edge(strobe);
  q1 <= r1; q2 <= r2; q3 <= r3; q4 <= r4; q5 <= r5; q6 <= r6;
end;
