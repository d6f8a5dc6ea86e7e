library ieee;
use ieee.std_logic_1164.all;
entity tristate is
  port (enable_i, data_i : in std_logic; data_o : out std_logic; pin_io : inout std_logic);
end;
architecture a of tristate is
begin
  pin_io <= 'Z';
  data_o <= '0';
end;
