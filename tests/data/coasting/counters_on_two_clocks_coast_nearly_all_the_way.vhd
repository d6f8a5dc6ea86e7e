library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (clk, clk2, go : in std_logic; pins : out std_logic_vector(3 downto 0)); end;
architecture a of t is signal x, late : natural range 0 to 1055 := 0;
  signal timer : natural range 0 to 3000 := 0; begin
process (clk) begin if rising_edge(clk) then
  if x = 1055 then x <= 0; else x <= x + 1; end if; late <= x; end if; end process;
process (clk2) begin if rising_edge(clk2) then
  if go = '1' then timer <= 3000; elsif timer > 0 then timer <= timer - 1; end if; end if; end process;
pins(0) <= '1' when late >= 840 and late < 968 else '0'; pins(3 downto 1) <= "000"; end;
