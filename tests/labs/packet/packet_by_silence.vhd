-- Gathers a burst of bytes. After a bad one it waits for silence, and by silence it knows AA 00.
-- A packet that has overflowed is dropped.
architecture by_silence of packet is
  constant gap_c : positive := clk_hz_g / 400;
  signal burst   : std_logic_vector(23 downto 0) := (others => '0');
  signal count   : natural range 0 to 3 := 0;
  signal quiet   : natural range 0 to gap_c := 0;
  signal spoiled : boolean := false;
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      valid_o <= '0'; ack_o <= '0'; hello_o <= '0';
      if valid_i = '1' or error_i = '1' then quiet <= 0; elsif quiet < gap_c then quiet <= quiet + 1; end if;
      if rst_i = '1' then
        count <= 0; spoiled <= false; buttons_o <= "000";
      elsif error_i = '1' or (valid_i = '1' and count = 0 and byte_i(3) = '0') then
        spoiled <= true;
      elsif valid_i = '1' and not spoiled then
        if count = 0 and byte_i = x"FA" then
          ack_o <= '1';
        else
          burst <= burst(15 downto 0) & byte_i; count <= count + 1;
        end if;
      elsif count = 3 then
        count <= 0;
        if burst(23 downto 22) = "00" then
          dx_o <= burst(20) & signed(burst(15 downto 8));
          dy_o <= burst(21) & signed(burst(7 downto 0));
          buttons_o <= burst(18 downto 16); valid_o <= '1';
        end if;
      elsif quiet = gap_c then
        if count = 2 and burst(15 downto 0) = x"AA00" then hello_o <= '1'; end if;
        count <= 0; spoiled <= false;
      end if;
    end if;
  end process;
end architecture;
