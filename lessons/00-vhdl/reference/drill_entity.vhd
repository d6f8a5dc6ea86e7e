-- Two wires: each input lights one output.
library ieee;
use ieee.std_logic_1164.all;

entity drill_entity is
  port (
    switch_i : in  std_logic;
    button_i : in  std_logic;
    led_o    : out std_logic;
    lamp_o   : out std_logic
  );
end entity;

architecture rtl of drill_entity is
begin
  led_o  <= switch_i;
  lamp_o <= button_i;
end architecture;
