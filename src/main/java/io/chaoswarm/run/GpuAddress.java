package io.chaoswarm.run;

import io.chaoswarm.engine.DeviceException;
import io.chaoswarm.engine.opencl.Card;
import io.chaoswarm.engine.opencl.OpenClDevice;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A scheduler's name for a card: its UUID, or its index in the vendor's tools, such as nvidia-smi.
 * They count the vendor's cards in PCI bus order, hidden ones too, and OpenCL has an order of its
 * own. Where the card cannot be told for sure, none is taken, since it might be another job's.
 */
record GpuAddress(String text) {
  private static final String INDEX = "\\d{1,7}";

  /** The variable that hides a vendor's cards from OpenCL. */
  private static final Map<Long, String> MASKS =
      Map.of(Card.NVIDIA, "CUDA_VISIBLE_DEVICES", Card.AMD, "ROCR_VISIBLE_DEVICES");

  OpenClDevice among(List<OpenClDevice> devices, Map<String, String> environment) {
    if (devices.stream().noneMatch(OpenClDevice::isGpu)) {
      throw refusal("OpenCL has no GPU; install the card's OpenCL driver on this machine");
    }
    return text.matches(INDEX) ? byIndex(cardsOfVendor(devices), environment) : byUuid(devices);
  }

  /** As NVIDIA's tools do, it takes any start of a UUID that only one card has. */
  private OpenClDevice byUuid(List<OpenClDevice> devices) {
    String digits = text.toLowerCase(Locale.ROOT).replaceFirst("^(gpu|mig)-", "").replace("-", "");
    List<OpenClDevice> matching =
        devices.stream()
            .filter(each -> each.isGpu() && !digits.isEmpty())
            .filter(each -> each.card.uuid().startsWith(digits))
            .toList();
    if (matching.stream().map(each -> each.card.uuid()).distinct().count() != 1) {
      throw refusal("that is neither an index nor the UUID of one of OpenCL's GPUs");
    }
    return matching.get(0);
  }

  /** An address names no vendor. It means NVIDIA if that is present, and else a discrete card's. */
  private static List<OpenClDevice> cardsOfVendor(List<OpenClDevice> devices) {
    OpenClDevice first =
        devices.stream()
            .filter(OpenClDevice::isGpu)
            .min(
                Comparator.comparing((OpenClDevice each) -> each.card.vendor() != Card.NVIDIA)
                    .thenComparing(each -> !each.isDiscreteGpu()))
            .orElseThrow();
    // A second driver may list the same cards again. A card that fails its queries still counts.
    return devices.stream()
        .filter(each -> each.platformName.equals(first.platformName) && !each.isCpu())
        .filter(each -> each.card.vendor() == first.card.vendor() || each.card.vendor() == 0)
        .sorted(Comparator.comparingLong(each -> each.card.pciAddress()))
        .toList();
  }

  private OpenClDevice byIndex(List<OpenClDevice> cards, Map<String, String> environment) {
    if (cards.size() > 1 && cards.get(0).card.pciAddress() == Card.UNKNOWN) {
      throw refusal(
          "opencl:"
              + cards.get(0).index
              + " does not give its place on the PCI bus; assign the GPUs by UUID");
    }
    List<Integer> visible = visibleIndices(cards, environment);
    int place = visible.indexOf(Integer.valueOf(text));
    if (place < 0) {
      throw refusal(
          "this process sees only the GPUs " + visible + "; check the addresses that are assigned");
    }
    return cards.get(place);
  }

  /** The index of each card, in bus order. */
  private List<Integer> visibleIndices(List<OpenClDevice> cards, Map<String, String> environment) {
    long vendor = cards.get(0).card.vendor();
    String variable = MASKS.get(vendor);
    String mask = variable == null ? null : environment.get(variable);
    if (mask == null) {
      return IntStream.range(0, cards.size()).boxed().toList();
    }
    List<String> entries = Arrays.stream(mask.split(",")).map(String::strip).distinct().toList();
    if (entries.size() != cards.size() || !entries.stream().allMatch(e -> e.matches(INDEX))) {
      throw refusal(
          variable
              + "="
              + mask
              + " does not give the index of each GPU; unset it, or assign the GPUs by UUID");
    } else if (vendor == Card.NVIDIA
        && !"PCI_BUS_ID".equals(environment.get("CUDA_DEVICE_ORDER"))
        && cards.stream().map(each -> each.name).distinct().count() > 1) {
      throw refusal(
          variable + " counts unlike cards from the fastest; set CUDA_DEVICE_ORDER=PCI_BUS_ID");
    }
    return entries.stream().map(Integer::valueOf).sorted().toList();
  }

  private DeviceException refusal(String reason) {
    return new DeviceException(
        "the GPU with the address '" + text + "' is assigned, but " + reason);
  }
}
