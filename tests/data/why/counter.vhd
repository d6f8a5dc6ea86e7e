library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity count is generic (last_g : natural := 99);
  port (clk : in std_logic; n : buffer natural range 0 to 15); end;
architecture a of count is begin
  process (clk) begin if rising_edge(clk) then
    if n = last_g then n <= 0; else n <= n + 1; end if;
  end if; end process;
end;
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
use ieee.std_logic_unsigned.all;
entity t is port (clk_i : in std_logic; n : out natural range 0 to 15; stuck : out std_logic := '0';
  big : out std_logic); end;
architecture a of t is constant last_c : natural := 2 * 3; signal own : natural range 0 to 15;
  signal bits : std_logic_vector(3 downto 0) := "0101"; begin
  u: entity work.count generic map (last_g => last_c) port map (clk => clk_i, n => own);
  n <= own;
  process (clk_i) variable sum : std_logic_vector(3 downto 0); begin if rising_edge(clk_i) then
    if own = 9 then stuck <= '1'; bits <= "0000"; end if;
    sum := bits + 2;
    if sum > 8 then big <= '1'; else big <= '0'; end if;
  end if; end process;
end;
