library ieee;
use ieee.std_logic_1164.all;
entity tristate is
  port (enable_i, data_i : in std_logic; data_o : out std_logic; pin_io : inout std_logic);
end;
architecture a of tristate is
begin
  pin_io <= '0' when enable_i = '1' and data_i = '0' else 'Z';
  data_o <= data_i;
end;
