// pensionfeed/events: the schemas, for programs on the other side of the broker.
export { inboundEvents, type InboundEvent } from './inbound';
export { outboundEvents, type OutboundEvent } from './outbound';
