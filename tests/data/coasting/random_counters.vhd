library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (clk, clk2, go : in std_logic; pins : out std_logic_vector(3 downto 0);
  all_counts : out unsigned(59 downto 0)); end;
architecture a of t is
  type rom_t is array (0 to 7) of std_logic; signal rom : rom_t := "01101001";
  signal c0, c1, c2, c3, c4 : unsigned(11 downto 0) := (others => '0');
  signal made, held : std_logic := '0';
begin all_counts <= c0 & c1 & c2 & c3 & c4; pins(3) <= held;
