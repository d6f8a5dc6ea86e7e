-- Arithmetic on vectors, by way of unsigned.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_unsigned is
  port (
    count_i : in  unsigned(3 downto 0);
    a_i     : in  std_logic_vector(3 downto 0);
    b_i     : in  std_logic_vector(3 downto 0);
    next_o  : out unsigned(3 downto 0);
    sum_o   : out std_logic_vector(3 downto 0)
  );
end entity;

architecture rtl of drill_unsigned is
begin
  next_o <= count_i + 1;
  sum_o  <= std_logic_vector(unsigned(a_i) + unsigned(b_i));
end architecture;
