library ieee; use ieee.std_logic_1164.all; use ieee.std_logic_unsigned.all;
package p is constant visible : std_logic_vector(7 downto 0) := x"20";
  constant last : std_logic_vector(7 downto 0) := visible - 1; end;
library ieee; use ieee.std_logic_1164.all; use ieee.std_logic_unsigned.all;
use work.p.all;
entity t is port (v : in std_logic_vector(7 downto 0);
  w : out std_logic_vector(7 downto 0)); end;
architecture a of t is begin w <= last - v - 2; end;
