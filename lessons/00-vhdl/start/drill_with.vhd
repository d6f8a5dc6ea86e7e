-- Drill 10: a table.
--
--   code_i | rgb_o
--    "00"  | "001"  blue
--    "01"  | "100"  red
--    "10"  | "010"  green
--    "11"  | "111"  white
--
-- To check this file:  cursorlab check drill_with
-- When you are stuck:  cursorlab hint drill_with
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
  -- TODO: write the table with "with ... select".
  rgb_o <= "000";
end architecture;
