library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
use ieee.math_real.all;
entity t is generic (x : real := 2.6); port (a, b : out signed(19 downto 0)); end;
architecture r of t is begin
a <= to_signed(integer(100.0 * (realmax(x, 1.0) + 7.0 * realmin(x, -1.0) + sign(-x) +
  3.0 * trunc(-x))), 20);
b <= to_signed(integer(100.0 * (sqrt(x) + exp(x) + log(x) + log10(x) + log(x, 3.0) +
  tan(x))), 20); end;
