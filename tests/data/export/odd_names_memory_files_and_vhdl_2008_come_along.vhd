library ieee; use ieee.std_logic_1164.all; library lpm; use lpm.lpm_components.all;
entity part is port (clk : in std_logic; q : out std_logic_vector(3 downto 0)); end;
architecture a of part is signal at : std_logic_vector(0 downto 0); begin
  process (all) begin at <= "1"; end process;
  rom : lpm_rom generic map (lpm_width => 4, lpm_widthad => 1, lpm_file => "C:/me/Rom.mif")
    port map (address => at, inclock => clk, outclock => clk, q => q);
end;
