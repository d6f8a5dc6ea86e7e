-- A sum that keeps its carry, and half of it.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_widths is
  port (
    a_i    : in  unsigned(7 downto 0);
    b_i    : in  unsigned(7 downto 0);
    sum_o  : out unsigned(8 downto 0);
    mean_o : out unsigned(7 downto 0)
  );
end entity;

architecture rtl of drill_widths is
  signal sum : unsigned(8 downto 0);
begin
  sum    <= resize(a_i, 9) + b_i;
  sum_o  <= sum;
  mean_o <= sum(8 downto 1);
end architecture;
