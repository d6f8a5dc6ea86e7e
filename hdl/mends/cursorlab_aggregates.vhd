-- Builds the value of an aggregate a choice at a time.
library ieee;
use ieee.std_logic_1164.all;

package cursorlab_aggregates is
  function filled(left, right : natural; value : std_ulogic) return std_logic_vector;
  function put(bits : std_logic_vector; low, high : integer; value : std_ulogic)
    return std_logic_vector;
end package;

package body cursorlab_aggregates is
  function filled(left, right : natural; value : std_ulogic) return std_logic_vector is
    variable rising  : std_logic_vector(left to right);
    variable falling : std_logic_vector(left downto right);
  begin
    if left < right then
      rising := (others => value);
      return rising;
    end if;
    falling := (others => value);
    return falling;
  end function;

  function put(bits : std_logic_vector; low, high : integer; value : std_ulogic)
    return std_logic_vector is
    variable result : std_logic_vector(bits'range);
  begin
    for i in bits'range loop
      if i >= low and i <= high then
        result(i) := value;
      else
        result(i) := bits(i);
      end if;
    end loop;
    return result;
  end function;
end package body;
