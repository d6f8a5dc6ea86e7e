library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (clk, a : in std_logic; q : out integer range 0 to 255); end;
architecture r of t is type row_t is array (0 to 7) of integer range 0 to 255;
type grid_t is array (0 to 1) of row_t; signal grid : grid_t := (others => (others => 0));
begin process (clk) begin if rising_edge(clk) then
if a = '1' then grid(0) <= (0, 8, 0, 0, 0, 0, 8, 0); else grid <= (grid(1), grid(0)); end if;
end if; end process; q <= grid(1)(1) + grid(1)(6) / 2; end;
