library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is generic (step : natural := 1);
port (clk, hold : in std_logic; count : out unsigned(7 downto 0);
      same, inverted, half, slow : out std_logic); end;
architecture rtl of t is signal r : unsigned(7 downto 0) := x"00"; begin
r <= r + step when rising_edge(clk) and hold = '0';
count <= r; same <= clk; inverted <= not clk; half <= r(0); slow <= r(4) or hold; end;
