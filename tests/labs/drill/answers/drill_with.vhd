-- starter fails with.colour: when code_i is "00"


-- right: gates
architecture other of drill_with is
begin
  rgb_o <= code_i(0) & code_i(1) & (code_i(0) xnor code_i(1));
end;

-- right: an array
library ieee;
use ieee.numeric_std.all;
architecture other of drill_with is
  type table_t is array (0 to 3) of std_logic_vector(2 downto 0);
  constant table : table_t := ("001", "100", "010", "111");
begin
  rgb_o <= table(to_integer(unsigned(code_i)));
end;

-- wrong with.colour: when code_i is "11"
architecture other of drill_with is
begin
  with code_i select
    rgb_o <= "001" when "00", "100" when "01", "010" when "10", "000" when others;
end;
