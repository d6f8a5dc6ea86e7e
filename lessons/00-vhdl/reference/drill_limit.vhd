-- The design that drill_bench tests: it keeps a number between 3 and 12.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_limit is
  port (
    x_i : in  unsigned(3 downto 0);
    y_o : out unsigned(3 downto 0)
  );
end entity;

architecture rtl of drill_limit is
begin
  y_o <= to_unsigned(3, 4)  when x_i < 3  else
         to_unsigned(12, 4) when x_i > 12 else
         x_i;
end architecture;
