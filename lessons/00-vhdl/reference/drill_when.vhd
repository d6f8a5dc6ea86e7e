-- Comparisons, and values chosen by them.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_when is
  port (
    x_i       : in  unsigned(3 downto 0);
    inside_o  : out std_logic;
    limited_o : out unsigned(3 downto 0)
  );
end entity;

architecture rtl of drill_when is
begin
  inside_o  <= '1' when x_i >= 4 and x_i < 10 else '0';
  limited_o <= to_unsigned(12, 4) when x_i > 12 else x_i;
end architecture;
