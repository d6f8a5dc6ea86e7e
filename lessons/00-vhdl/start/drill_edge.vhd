-- Drill 20: detect a falling edge.
--
-- Each time level_i goes from '1' to '0', fell_o is '1' for one clock: exactly
-- one rising edge of clk_i sees it. It may come up to two clocks late.
--
-- To check this file:  cursorlab check drill_edge
-- When you are stuck:  cursorlab hint drill_edge
library ieee;
use ieee.std_logic_1164.all;

entity drill_edge is
  port (
    clk_i   : in  std_logic;
    level_i : in  std_logic;
    fell_o  : out std_logic
  );
end entity;

architecture rtl of drill_edge is
  signal previous : std_logic := '0';
begin
  -- TODO 1: a register, so that previous is level_i as it was one clock ago.

  -- TODO 2: '1' when the level was high, and is low now.
  fell_o <= not level_i;
end architecture;
