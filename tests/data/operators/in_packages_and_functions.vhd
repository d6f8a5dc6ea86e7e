library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
package p is function below(v : unsigned) return std_logic; end;
package body p is function below(v : unsigned) return std_logic is begin
  if v < 19 then return '1'; end if; return '0'; end; end;
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (v : in unsigned(3 downto 0); q, r, own : out std_logic); end;
architecture a of t is
  function ">"(l : unsigned; r : natural) return boolean is begin return l(0) = '1'; end;
  function above(v : unsigned) return boolean is begin return 18 <= v; end;
begin q <= work.p.below(v); r <= '1' when above(v) else '0';
  own <= '1' when v > 99 else '0'; end;
