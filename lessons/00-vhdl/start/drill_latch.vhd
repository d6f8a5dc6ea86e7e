-- Drill 13: remove two latches.
--
-- While on_i is '0', both lamps are off. While it is '1', exactly one is on:
-- left_o when side_i is '0', and right_o when side_i is '1'.
--
-- To check this file:  cursorlab check drill_latch
-- When you are stuck:  cursorlab hint drill_latch
library ieee;
use ieee.std_logic_1164.all;

entity drill_latch is
  port (
    on_i    : in  std_logic;
    side_i  : in  std_logic;
    left_o  : out std_logic;
    right_o : out std_logic
  );
end entity;

architecture rtl of drill_latch is
begin
  steer : process (on_i, side_i)
  begin
    -- TODO: some ways through this process leave an output without a value.
    if on_i = '0' then
      left_o  <= '0';
      right_o <= '0';
    elsif side_i = '0' then
      left_o <= '1';
    else
      right_o <= '1';
    end if;
  end process;
end architecture;
