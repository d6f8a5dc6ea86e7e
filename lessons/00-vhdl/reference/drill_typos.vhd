-- A door alarm, with a signal inside.
library ieee;
use ieee.std_logic_1164.all;

entity drill_typos is
  port (
    door_i   : in  std_logic; -- '1': open
    window_i : in  std_logic; -- '1': open
    armed_i  : in  std_logic;
    power_o  : out std_logic;
    siren_o  : out std_logic
  );
end entity;

architecture rtl of drill_typos is
  signal opened : std_logic;
begin
  power_o <= '1';
  siren_o <= opened and armed_i;
  opened  <= door_i or window_i;
end architecture;
