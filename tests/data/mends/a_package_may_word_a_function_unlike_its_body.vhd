library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
package p is function flipped(x : unsigned) return unsigned; end;
package body p is function flipped(x : unsigned(3 downto 0)) return unsigned is
begin return not x; end; end;
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (v : in unsigned(3 downto 0); q : out unsigned(3 downto 0));
end; architecture r of t is begin q <= work.p.flipped(v); end;
