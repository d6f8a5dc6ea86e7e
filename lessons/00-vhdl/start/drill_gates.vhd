-- Drill 2: three outputs made of gates.
--
-- both_o    is '1' when a_i and b_i are both '1'.
-- differ_o  is '1' when a_i and b_i differ.
-- alarm_o   is '1' when at least one of a_i and b_i is '1', and mute_i is '0'.
--
-- To check this file:  cursorlab check drill_gates
-- When you are stuck:  cursorlab hint drill_gates
library ieee;
use ieee.std_logic_1164.all;

entity drill_gates is
  port (
    a_i      : in  std_logic;
    b_i      : in  std_logic;
    mute_i   : in  std_logic;
    both_o   : out std_logic;
    differ_o : out std_logic;
    alarm_o  : out std_logic
  );
end entity;

architecture rtl of drill_gates is
begin
  -- TODO: replace each '0' with gates.
  both_o   <= '0';
  differ_o <= '0';
  alarm_o  <= '0';
end architecture;
