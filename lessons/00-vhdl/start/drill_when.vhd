-- Drill 9: choose by a condition.
--
-- inside_o   is '1' when x_i is 4, 5, 6, 7, 8 or 9, and else '0'.
-- limited_o  is x_i, but never more than 12.
--
-- To check this file:  cursorlab check drill_when
-- When you are stuck:  cursorlab hint drill_when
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
  -- TODO: give each line a "when" and an "else".
  inside_o  <= '0';
  limited_o <= x_i;
end architecture;
