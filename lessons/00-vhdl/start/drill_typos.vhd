-- Drill 3: mend four mistakes that a C programmer makes.
--
-- power_o is always '1'. siren_o is '1' when armed_i is '1' and the door or
-- the window is open. The check shows one mistake at a time.
--
-- To check this file:  cursorlab check drill_typos
-- When you are stuck:  cursorlab hint drill_typos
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
  -- TODO: mend these three lines.
  power_o <= 1;
  siren_o = opened and armed_i;
  opened  <= door_i || window_i
end architecture;
