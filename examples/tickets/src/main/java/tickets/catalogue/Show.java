package tickets.catalogue;

import java.math.BigDecimal;

/** One evening on sale. {@code seats} is the size of the hall; how many are left is the shop's business. */
public record Show(String id, String artist, String city, String venue, String time, BigDecimal price, int seats) {}
