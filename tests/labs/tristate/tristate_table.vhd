architecture as_a_table of tristate is
  signal both : std_logic_vector(1 downto 0);
begin
  both <= enable_i & data_i;
  with both select pin_io <= '0' when "10", 'Z' when others;
  data_o <= '0' when both = "10" else pin_io;
end architecture;
