-- No latency: the outputs come from logic. Overflow is ignored.
architecture at_once of packet is
  signal index       : integer range 0 to 2 := 0;
  signal head, x     : std_logic_vector(7 downto 0) := x"00";
  signal held        : std_logic_vector(2 downto 0) := "000";
  signal left        : integer range 0 to clk_hz_g / 250 := 0;
  signal last, hello : std_logic;
begin
  last      <= valid_i when index = 2 else '0';
  hello     <= valid_i when index = 1 and head = x"AA" and byte_i = x"00" else '0';
  ack_o     <= valid_i when index = 0 and byte_i = x"FA" else '0';
  hello_o   <= hello;
  valid_o   <= last;
  dx_o      <= head(4) & signed(x);
  dy_o      <= head(5) & signed(byte_i);
  buttons_o <= head(2 downto 0) when last = '1' else held;

  process (clk_i, rst_i)
  begin
    if rst_i = '1' then
      index <= 0; held <= "000";
    elsif rising_edge(clk_i) then
      if left > 0 then left <= left - 1; end if;
      if last = '1' then held <= head(2 downto 0); end if;
      if valid_i = '1' then
        left <= clk_hz_g / 250;
        if index = 0 then head <= byte_i; else x <= byte_i; end if;
        if last = '1' or hello = '1' or (index = 0 and (byte_i(3) = '0' or byte_i = x"FA")) then
          index <= 0;
        else
          index <= index + 1;
        end if;
      elsif left = 0 or error_i = '1' then
        index <= 0;
      end if;
    end if;
  end process;
end architecture;
