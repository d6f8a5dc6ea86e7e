library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (clk : in std_logic; q : out natural range 0 to 5); end;
architecture rtl of t is signal r : natural range 0 to 5 := 0; begin q <= r;
r <= r + 1 when rising_edge(clk); end;
