-- Each bit is stored by its index, 10 us after the falling edge. The clock is the falling one.
architecture indexed of receive is
  signal c, d  : std_logic_vector(1 downto 0) := "11";
  signal low, quiet : natural range 0 to clk_hz_g / 1000 := 0;
  signal index : natural range 0 to 10 := 0;
  signal bits  : std_logic_vector(0 to 9) := (others => '0');
begin
  process (clk_i)
    variable ones : natural range 0 to 9;
  begin
    if falling_edge(clk_i) then
      c <= c(0) & ps2_clk_i;
      d <= d(0) & ps2_data_i;
      valid_o <= '0'; error_o <= '0';
      if c(1) = '1' then low <= 0; elsif low < clk_hz_g / 1000 then low <= low + 1; end if;
      if c(1) = '0' then quiet <= 0; elsif quiet < clk_hz_g / 1000 then quiet <= quiet + 1; end if;
      if rst_i = '1' or mute_i = '1' or (quiet = clk_hz_g / 1000 and c(1) = '1') then
        index <= 0;
      elsif low = clk_hz_g / 100_000 then
        if index = 10 then
          ones := 0;
          for i in 1 to 9 loop
            if bits(i) = '1' then ones := ones + 1; end if;
          end loop;
          if ones mod 2 = 1 and d(1) = '1' then valid_o <= '1'; else error_o <= '1'; end if;
          index <= 0;
        elsif index > 0 or d(1) = '0' then
          bits(index) <= d(1);
          index <= index + 1;
        end if;
      end if;
    end if;
  end process;
  wires : for i in 0 to 7 generate
    byte_o(i) <= bits(i + 1);
  end generate;
end architecture;
