-- starter fails build.ports: no port button_i


-- right: other order and letter case, and an extra output
library ieee;
use ieee.std_logic_1164.all;
ENTITY Drill_Entity IS
  PORT (LAMP_O, LED_O, spare_o : OUT STD_LOGIC; BUTTON_I, SWITCH_I : IN STD_LOGIC);
END Drill_Entity;
ARCHITECTURE other OF Drill_Entity IS
BEGIN
  LAMP_O <= BUTTON_I; LED_O <= SWITCH_I; spare_o <= '0';
END other;

-- right: through a signal and a process
architecture other of drill_entity is
  signal wire : std_logic;
begin
  wire <= button_i;
  process (all) begin lamp_o <= wire; led_o <= switch_i; end process;
end;

-- wrong pins.driven: lamp_o is never driven
architecture other of drill_entity is
begin
  led_o <= switch_i;
end;
