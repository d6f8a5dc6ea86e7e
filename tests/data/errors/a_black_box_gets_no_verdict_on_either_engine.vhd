library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity lab is port (clk : in std_logic; hs, vs, red : out std_logic); end;
architecture stub of lab is attribute syn_black_box : boolean;
attribute syn_black_box of stub : architecture is true; begin end;
