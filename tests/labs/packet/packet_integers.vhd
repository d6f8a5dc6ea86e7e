-- Integers and variables. A bad byte keeps its place, and an axis that has overflowed stands still.
architecture integers of packet is
begin
  process (clk_i)
    variable place, since, value : integer := 0;
    variable head  : std_logic_vector(7 downto 0) := x"00";
    variable sound : boolean := true;
  begin
    if rising_edge(clk_i) then
      valid_o <= '0'; ack_o <= '0'; hello_o <= '0';
      if since < clk_hz_g / 1000 * 4 then since := since + 1; else place := 0; end if;
      if valid_i = '1' or error_i = '1' then
        since := 0;
        value := to_integer(unsigned(byte_i));
        if place = 0 then head := byte_i; sound := true; end if;
        sound := sound and error_i = '0';
        if place > 0 and head(3 + place) = '1' then value := value - 256; end if;
        if place > 0 and head(5 + place) = '1' then value := 0; end if;
        if place = 0 then
          if sound and head = x"FA" then ack_o <= '1'; elsif head(3) = '1' or not sound then place := 1; end if;
        elsif place = 1 then
          dx_o <= to_signed(value, 9); place := 2;
          if sound and head = x"AA" and byte_i = x"00" then hello_o <= '1'; place := 0; end if;
        else
          dy_o <= to_signed(value, 9); place := 0;
          if sound then valid_o <= '1'; buttons_o <= head(2 downto 0); end if;
        end if;
      end if;
      if rst_i = '1' then place := 0; buttons_o <= "000"; end if;
    end if;
  end process;
end architecture;
