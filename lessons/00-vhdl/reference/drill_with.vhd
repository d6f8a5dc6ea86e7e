-- A table from a code to a colour.
library ieee;
use ieee.std_logic_1164.all;

entity drill_with is
  port (
    code_i : in  std_logic_vector(1 downto 0);
    rgb_o  : out std_logic_vector(2 downto 0) -- red, green, blue
  );
end entity;

architecture rtl of drill_with is
begin
  with code_i select
    rgb_o <= "001" when "00",
             "100" when "01",
             "010" when "10",
             "111" when others;
end architecture;
