-- One driver of a wire that has several. GHDL's synthesis joins drivers only where each is an
-- inout port of an instance.
library ieee;
use ieee.std_logic_1164.all;

entity cursorlab_driver is
  port (
    value : in    std_logic;
    wire  : inout std_logic);
end entity;

architecture rtl of cursorlab_driver is
begin
  wire <= value;
end architecture;
