-- Drill 12: mend a sensitivity list.
--
-- y_o is a_i while select_i is '0', and b_i while it is '1'. That must be true
-- in a simulator too.
--
-- To check this file:  cursorlab check drill_sensitivity
-- When you are stuck:  cursorlab hint drill_sensitivity
library ieee;
use ieee.std_logic_1164.all;

entity drill_sensitivity is
  port (
    select_i : in  std_logic;
    a_i      : in  std_logic;
    b_i      : in  std_logic;
    y_o      : out std_logic
  );
end entity;

architecture rtl of drill_sensitivity is
begin
  -- TODO: in a simulator, y_o misses some changes.
  choose : process (select_i)
  begin
    if select_i = '0' then
      y_o <= a_i;
    else
      y_o <= b_i;
    end if;
  end process;
end architecture;
