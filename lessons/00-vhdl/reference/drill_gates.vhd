-- Three outputs made of gates.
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
  both_o   <= a_i and b_i;
  differ_o <= a_i xor b_i;
  alarm_o  <= (a_i or b_i) and not mute_i;
end architecture;
