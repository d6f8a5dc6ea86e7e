-- Drill 1: add two ports and a wire.
--
-- switch_i already lights led_o. Make button_i light lamp_o in the same way.
--
-- To check this file:  cursorlab check drill_entity
-- When you are stuck:  cursorlab hint drill_entity
library ieee;
use ieee.std_logic_1164.all;

entity drill_entity is
  port (
    -- TODO 1: add the input button_i and the output lamp_o.
    switch_i : in  std_logic;
    led_o    : out std_logic
  );
end entity;

architecture rtl of drill_entity is
begin
  led_o <= switch_i;
  -- TODO 2: connect lamp_o to button_i.
end architecture;
