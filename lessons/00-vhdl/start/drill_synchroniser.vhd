-- Drill 21: a synchroniser.
--
-- pin_i may change at any time. Pass it through two flip-flops in a row, and
-- put the second one on level_o. A third flip-flop is allowed.
--
-- To check this file:  cursorlab check drill_synchroniser
-- When you are stuck:  cursorlab hint drill_synchroniser
library ieee;
use ieee.std_logic_1164.all;

entity drill_synchroniser is
  port (
    clk_i   : in  std_logic;
    pin_i   : in  std_logic; -- not in step with clk_i
    level_o : out std_logic
  );
end entity;

architecture rtl of drill_synchroniser is
begin
  synchronise : process (clk_i)
    variable first : std_logic;
  begin
    if rising_edge(clk_i) then
      -- TODO: this looks like two flip-flops, but it is only one.
      first   := pin_i;
      level_o <= first;
    end if;
  end process;
end architecture;
