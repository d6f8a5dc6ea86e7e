library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity child is port (a : in std_logic; high : out std_logic := '1';
w : out std_logic_vector(3 downto 0) := x"A"); end; architecture r of child is begin
w(0) <= a; end;
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (a : in std_logic; high, passed : out std_logic := '1';
w : out std_logic_vector(5 downto 0) := o"60"); end;
architecture r of t is begin u : entity work.child
port map (a => a, high => passed, w => w(3 downto 0)); end;
