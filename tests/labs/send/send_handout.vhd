-- The lab handout's short cut: no inhibit. All in variables, with one count for the state.
architecture handout of send is
  signal c, d : std_logic_vector(5 downto 0) := (others => '1');
begin
  clk_pull_o <= '0';
  process (clk_i)
    variable step   : integer range 0 to 12 := 0;
    variable wait_for : integer := 0;
    variable kept   : std_logic_vector(7 downto 0) := x"00";
    variable parity, pull : std_logic := '0';
  begin
    if rising_edge(clk_i) then
      c <= c(4 downto 0) & ps2_clk_i;
      d <= d(4 downto 0) & ps2_data_i;
      done_o <= '0'; failed_o <= '0';
      if step = 0 then
        if start_i = '1' then
          step := 1; kept := byte_i; parity := '1'; pull := '1'; wait_for := clk_hz_g / 40;
        end if;
      elsif wait_for = 0 then
        step := 0; failed_o <= '1';
      else
        wait_for := wait_for - 1;
        if step = 12 then
          if c(1) = '1' then step := 0; done_o <= '1'; end if;
        elsif c(5 downto 1) = "10000" then
          case step is
            when 1 to 8 => pull := not kept(step - 1); parity := parity xor kept(step - 1);
            when 9      => pull := not parity;
            when others => pull := '0';
          end case;
          if step = 11 and d(1) = '1' then step := 0; failed_o <= '1'; else step := step + 1; end if;
        end if;
      end if;
      if rst_i = '1' then step := 0; end if;
      if step = 0 then pull := '0'; busy_o <= '0'; else busy_o <= '1'; end if;
      data_pull_o <= pull;
    end if;
  end process;
end architecture;
